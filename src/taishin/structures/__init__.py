"""The structures that facilities are made of. Each is its inputs, its analysis, its checks and its report."""
