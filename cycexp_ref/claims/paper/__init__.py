"""The paper's statements as printed, a file per section. Each file's first line is its heading."""
