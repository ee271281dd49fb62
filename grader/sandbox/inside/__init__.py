"""The code that runs on the far side of the pipe, in the process that student code shares."""
