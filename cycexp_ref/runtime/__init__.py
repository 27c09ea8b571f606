"""What long or optional work needs from the machine: files, extras and workers."""
