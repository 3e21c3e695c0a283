import runpy

if __name__ == "__main__":
    runpy.run_module("tty33.job.worker", run_name="__main__")
