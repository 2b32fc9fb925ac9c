"""What the lab's page asks of Python: its board, its requests and its set-up."""
