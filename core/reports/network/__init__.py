"""Tables, pictures and reports of the jobs on networks."""
