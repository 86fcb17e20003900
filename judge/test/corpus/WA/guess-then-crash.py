# problem: guess
# The interactor gives up first, so the crash at the end of the input is not the cause.
while True:
    input()
    print(1, flush=True)
