from lunarian.start import main

main()
