"""Course mode: `server` starts it, `script` lists its pages, and `grader.course` has all its rules."""
