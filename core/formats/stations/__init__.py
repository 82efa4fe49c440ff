"""The files in which geodesists exchange station positions and velocities."""
