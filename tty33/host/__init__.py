"""Where the processes of version 0.1 look for one another, if they outlive an upgrade."""
