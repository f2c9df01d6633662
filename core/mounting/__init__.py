"""What the stops and the hubs' joints carry as the machine runs."""
