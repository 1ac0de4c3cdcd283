"""Jobs on NATS JetStream, and the worker loop that every service shares."""
