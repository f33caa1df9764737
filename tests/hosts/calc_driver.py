"""Runs under the Python that has UNO: load a workbook, and for each step edit, recalculate and read every sheet."""

import json
import subprocess
import sys
import time
import uuid

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException


def connect(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    for _ in range(600):
        try:
            context = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
            return context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
        except NoConnectException:
            time.sleep(0.2)
    raise TimeoutError("LibreOffice did not start")


def contents(sheet):
    cursor = sheet.createCursor()
    cursor.gotoEndOfUsedArea(True)
    return cursor.getDataArray()


def main(job):
    pipe = uuid.uuid4().hex
    office = subprocess.Popen([*job["office"], f"--accept=pipe,name={pipe};urp;"], stdout=subprocess.DEVNULL)
    try:
        desktop = connect(pipe)
        book = desktop.loadComponentFromURL(job["url"], "_blank", 0, (PropertyValue("Hidden", 0, True, 0),))
        book.enableAutomaticCalculation(False)
        found = []
        for step in job["steps"]:
            for sheet, address, value in step:
                book.Sheets[sheet].getCellRangeByName(address).setDataArray(((value,),))
            book.calculateAll()
            found.append({sheet.Name: contents(sheet) for sheet in book.Sheets})
        if job["pdf"]:
            book.storeToURL(job["pdf"], (PropertyValue("FilterName", 0, "calc_pdf_Export", 0),))
        book.close(True)
        desktop.terminate()
        office.wait(60)
        return found
    finally:
        office.kill()


json.dump(main(json.load(sys.stdin)), sys.stdout)
