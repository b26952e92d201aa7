fn main() -> std::process::ExitCode {
    gordan::cli::main()
}
