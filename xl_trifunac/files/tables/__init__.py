"""Tables under a header, as people save them. Scenarios, sources and targets are all read through this."""
