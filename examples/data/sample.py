def mean(readings):
    """The mean temperature in °C,
    or None for no readings."""
    lows = [
        reading["low"] for reading in readings  # may be empty
    ]
    if lows:
        return sum(lows) / len(lows)


print(f"{mean([{'low': -12.5}]):.1f}", 1_000j)
