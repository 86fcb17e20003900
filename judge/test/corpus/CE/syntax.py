# says: SyntaxError
print(42
