// memory: 256
fn depth(left: u32) -> u32 {
    let frame = [1u8; 32];
    if left == 0 { 0 } else { depth(left - 1) + unsafe { std::ptr::read_volatile(&frame)[0] } as u32 }
}

fn main() {
    let big = std::thread::Builder::new().stack_size(1 << 30).spawn(|| depth(999958));
    println!("{}", depth(1000000) - big.unwrap().join().unwrap());
}
