# says: exited with code 1
print(1 // 0)
