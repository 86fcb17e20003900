import threading

threading.stack_size(1 << 28)
threading.Thread(target=lambda: print(42)).start()
