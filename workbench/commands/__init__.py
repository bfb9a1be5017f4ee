"""One module for each command, with its `configure(parser)` and `run(options, console)`."""
