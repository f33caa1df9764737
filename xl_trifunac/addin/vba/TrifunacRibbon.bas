Option Explicit

' The buttons only ask for paths. The work is done in Python, by the code that the command line uses.
Private Const BOX_TITLE As String = "Trifunac"
Private Const PLAIN_BOOK As String = "Excel workbook (*.xlsx),*.xlsx"

Public Sub TrifunacLabel(control As IRibbonControl, ByRef label As Variant)
    label = BOX_TITLE
    DescribeOnce
End Sub

Public Sub TrifunacNew(control As IRibbonControl)
    Dim target As String
    target = AskTarget("Design.xlsx", PLAIN_BOOK)
    If target <> "" Then Finish Ask("new_workbook", Array(target)), target
End Sub

Public Sub TrifunacHandOff(control As IRibbonControl)
    Dim live As Long, target As String, snapshot As String, ending As String
    If Not HaveWorkbook() Then Exit Sub
    live = MsgBox("Keep the formulas live?" & vbLf & vbLf & "Yes: for Excel 365, 2024 and the web." & vbLf & _
        "No: frozen values, for any spreadsheet.", vbYesNoCancel + vbQuestion, BOX_TITLE)
    If live = vbCancel Then Exit Sub
    ending = IIf(live = vbYes, " portable.xlsx", " values.xlsx")
    target = AskTarget(BaseName() & ending, PLAIN_BOOK & ",With its macros (*.xlsm),*.xlsm")
    If target = "" Then Exit Sub
    snapshot = TakeSnapshot()
    Finish Ask("hand_off", Array(snapshot, target, live = vbNo)), ""
    Kill snapshot
End Sub

Public Sub TrifunacImport(control As IRibbonControl)
    Dim record As Variant, reply As Variant, target As String, snapshot As String
    Dim units As String, dt As String, answer As String
    If Not HaveWorkbook() Then Exit Sub
    record = Application.GetOpenFilename("Accelerograms (*.*),*.*", , "Import record")
    If VarType(record) = vbBoolean Then Exit Sub
    target = AskTarget(BaseName() & " with record.xlsx", PLAIN_BOOK & ",With its macros (*.xlsm),*.xlsm")
    If target = "" Then Exit Sub
    snapshot = TakeSnapshot()
    Do
        reply = Ask("import_record", Array(snapshot, record, target, units, dt))
        If reply(0) <> "units" And reply(0) <> "dt" Then
            Finish reply, target
            Exit Do
        End If
        answer = InputBox(reply(1), BOX_TITLE)
        If reply(0) = "units" Then units = answer Else dt = answer
    Loop While answer <> ""
    Kill snapshot
End Sub

Public Sub TrifunacHelp(control As IRibbonControl)
    Finish Ask("show_help", Array(Environ$("TEMP"))), ""
End Sub

' Python replies with a status and a message.
Private Function Ask(ByVal action As String, ByVal arguments As Variant) As Variant
    DescribeOnce
    On Error GoTo failed
    Ask = XLPy.CallUDF("xl_trifunac.addin.ribbon", action, arguments, ThisWorkbook, Empty)
    Exit Function
failed:
    Ask = Array("failed", "Python did not answer. Run xl-trifunac doctor." & vbLf & vbLf & Err.Description)
End Function

Private Sub Finish(ByVal reply As Variant, ByVal toOpen As String)
    If reply(1) <> "" Then MsgBox reply(1), IIf(reply(0) = "done", vbInformation, vbExclamation), BOX_TITLE
    If reply(0) = "done" And toOpen <> "" Then Workbooks.Open toOpen
End Sub

Private Function HaveWorkbook() As Boolean
    HaveWorkbook = Not ActiveWorkbook Is Nothing
    If Not HaveWorkbook Then MsgBox "Open a workbook first, and enable editing.", vbExclamation, BOX_TITLE
End Function

Private Function BaseName() As String
    Dim dot As Long
    dot = InStrRev(ActiveWorkbook.Name, ".")
    If dot > 0 Then BaseName = Left$(ActiveWorkbook.Name, dot - 1) Else BaseName = ActiveWorkbook.Name
End Function

' A local copy holds unsaved changes too, and works for a workbook that lives on OneDrive.
Private Function TakeSnapshot() As String
    TakeSnapshot = Environ$("TEMP") & "\xl_trifunac " & CStr(CLng(Timer * 100)) & ".tmp"
    Application.Calculate
    ActiveWorkbook.SaveCopyAs TakeSnapshot
End Function

Private Function AskTarget(ByVal suggestion As String, ByVal kinds As String) As String
    Dim chosen As Variant
    chosen = Application.GetSaveAsFilename(suggestion, kinds)
    If VarType(chosen) = vbBoolean Then Exit Function
    If InStr(chosen, "://") > 0 Then
        MsgBox "Choose a folder on this computer, not a web address.", vbExclamation, BOX_TITLE
        Exit Function
    End If
    If Dir(chosen) <> "" Then
        If MsgBox(chosen & " exists. Replace it?", vbYesNo + vbExclamation, BOX_TITLE) = vbNo Then Exit Function
    End If
    AskTarget = chosen
End Function
