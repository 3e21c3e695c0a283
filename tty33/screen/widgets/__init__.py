"""What the panes share: the base app, its style sheet and colours, the scroller, bars, help."""
