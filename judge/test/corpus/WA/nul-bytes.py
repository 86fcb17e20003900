import sys

sys.stdout.buffer.write(b'42\0\0\n')
