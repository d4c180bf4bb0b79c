"""The ground round a cantilever sheet pile wall, its pressures, and the beam that carries them."""
