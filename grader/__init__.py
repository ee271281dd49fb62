"""The grader: sandbox, suites, command line and app."""
