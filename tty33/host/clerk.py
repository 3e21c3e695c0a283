import runpy

if __name__ == "__main__":
    runpy.run_module("tty33.monitor.clerk", run_name="__main__")
