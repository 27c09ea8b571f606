"""What the layers above need from the machine: files, the terminal, extras and workers."""
