# memory: 512
import resource
import sys

resource.setrlimit(resource.RLIMIT_STACK, (1 << 29, 1 << 29))
sys.setrecursionlimit(10**6)


def depth(left):
    return 0 if left == 0 else depth(left - 1) + 1


print(depth(200_000) - 199_958)
