// says: incompatible types
public class Main { int answer = "42"; }
