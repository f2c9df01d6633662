"""The design as it is drawn: the stepped shaft, its stops and hubs, covers, seals and housing, laid out in mm."""
