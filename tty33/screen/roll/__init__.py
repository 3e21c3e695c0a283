"""The paper roll, and printing on it at a teletype's speed."""
