from taishin.cli import main

main()
