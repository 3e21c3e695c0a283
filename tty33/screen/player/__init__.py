"""The player of recordings, and the app that offers those that ship."""
