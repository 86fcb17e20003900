import sys

sys.stdout.buffer.write(b'\xff\xfe\xff42\n')
