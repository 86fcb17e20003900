kept = []
while True:
    kept.append(bytearray(b'x') * 100000)
