from ._java import main

main()
