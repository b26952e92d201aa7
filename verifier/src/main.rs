fn main() -> std::process::ExitCode {
    gordan_verify::cli::main()
}
