# problem: guess
# It ends without reading the last reply, which must not break the interactor.
print(700)
