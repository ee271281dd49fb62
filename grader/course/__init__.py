"""A course: its people, assignments, grade policy, store and queue. Import the module you need."""
