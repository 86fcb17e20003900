// says: undefined
package main

func main() { missing() }
