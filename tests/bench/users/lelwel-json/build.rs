fn main() {
    lelwel::build("src/json.llw");
}
