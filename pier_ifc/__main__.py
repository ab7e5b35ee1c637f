from pier_ifc.cli import main

main()
