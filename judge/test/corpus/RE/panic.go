// says: exited with code 2
package main

func main() { panic("no") }
