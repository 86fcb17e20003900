// says: mismatched types
fn main() {
    let answer: i32 = "42";
}
