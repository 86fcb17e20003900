// says: exited with code 101
fn main() {
    panic!("no");
}
