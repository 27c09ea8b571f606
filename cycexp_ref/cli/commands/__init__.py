"""One module per command. Each imports the heavy layers inside its function, so --help is quick."""
