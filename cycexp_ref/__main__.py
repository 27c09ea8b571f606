"""`python -m cycexp_ref` is `cycexp`."""

from cycexp_ref.cli import main

if __name__ == "__main__":
    main()
