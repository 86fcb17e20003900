import resource
import sys

resource.setrlimit(resource.RLIMIT_STACK, (-1, -1))
sys.setrecursionlimit(10**9)


def deeper(depth):
    return deeper(depth + 1) + 1


deeper(0)
