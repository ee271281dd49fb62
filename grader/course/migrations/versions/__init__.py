"""One script for each change of the schema. A script that was released is never edited."""
