"""Other tools' formats: files and notebooks, archives of a class, nbgrader and gradebooks."""
