"""Hidden test suites, one for each exercise, found by their path."""
