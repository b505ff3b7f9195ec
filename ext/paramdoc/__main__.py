from paramdoc.cli import main

raise SystemExit(main())
