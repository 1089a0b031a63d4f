"""SimpleITK's reader of NIfTI."""

import numpy as np
import SimpleITK
from peer_server import Runs, serve


def nifti(path: str, step: int) -> Runs:
    def read() -> np.ndarray:
        image = SimpleITK.ReadImage(path)
        return np.array(SimpleITK.GetArrayViewFromImage(image).ravel()[::step])

    return {"read": read}


serve(nifti)
