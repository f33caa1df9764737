Option Explicit

' The buttons only ask for paths. The work is done in Python, by the code that the command line uses.
Private Const BOX_TITLE As String = "Trifunac"
Private Const PLAIN_BOOK As String = "Excel workbook (*.xlsx),*.xlsx"
Private Const ANY_BOOK As String = PLAIN_BOOK & ",With its macros (*.xlsm),*.xlsm"
Private Const ANY_RECORD As String = "Accelerograms (*.*),*.*"
Private Const TEMPORARY_FOLDER As Long = 2
Private Const FOLDER_PICKER As Long = 4

Private snapshot As String

Public Sub TrifunacLabel(control As IRibbonControl, ByRef label As Variant)
    label = BOX_TITLE
    DescribeOnce
End Sub

Public Sub TrifunacNew(control As IRibbonControl)
    Press "new"
End Sub

Public Sub TrifunacAddHazard(control As IRibbonControl)
    If HaveWorkbook() Then Press "add hazard"
End Sub

Public Sub TrifunacUpgrade(control As IRibbonControl)
    If HaveWorkbook() Then Press "upgrade"
End Sub

Public Sub TrifunacImport(control As IRibbonControl)
    If HaveWorkbook() Then Press "import"
End Sub

Public Sub TrifunacSelect(control As IRibbonControl)
    If HaveWorkbook() Then Press "select"
End Sub

Public Sub TrifunacSynthesize(control As IRibbonControl)
    If HaveWorkbook() Then Press "synthesize"
End Sub

Public Sub TrifunacWriteMotions(control As IRibbonControl)
    If HaveWorkbook() Then Press "write motions"
End Sub

Public Sub TrifunacHandOff(control As IRibbonControl)
    If HaveWorkbook() Then Press "hand off"
End Sub

Public Sub TrifunacTakeBack(control As IRibbonControl)
    If HaveWorkbook() Then Press "take back"
End Sub

Public Sub TrifunacHelp(control As IRibbonControl)
    Press "help"
End Sub

Public Sub TrifunacCheck(control As IRibbonControl)
    Press "check"
End Sub

' Whatever goes wrong in a button is said in words, and its snapshot is removed.
Private Sub Press(ByVal button As String)
    On Error GoTo failed
    DescribeOnce
    Select Case button
        Case "new": NewWorkbook
        Case "add hazard": CopyBy "add_hazard", " with hazard"
        Case "upgrade": CopyBy "upgrade", " upgraded"
        Case "import": ImportRecord
        Case "select": SelectRecords
        Case "synthesize": CopyBy "synthesize", " with suite"
        Case "write motions": WriteMotions
        Case "hand off": HandOff
        Case "take back": CopyBy "take_back", " add-in"
        Case "help": ShowHelp
        Case "check": Finish Ask("check_set_up", Array(InstalledVersion())), ""
    End Select
    DropSnapshot
    Exit Sub
failed:
    MsgBox "That did not work: " & Err.Description, vbExclamation, BOX_TITLE
    DropSnapshot
End Sub

Private Sub NewWorkbook()
    Dim target As String
    target = AskTarget("Design", PLAIN_BOOK)
    If target <> "" Then Finish Ask("new_workbook", Array(target)), target
End Sub

Private Sub HandOff()
    Dim live As Long, target As String
    live = MsgBox("Keep the formulas live?" & vbLf & vbLf & "Yes: for Excel 365, 2024 and the web." & vbLf & _
        "No: frozen values, for any spreadsheet.", vbYesNoCancel + vbQuestion, BOX_TITLE)
    If live = vbCancel Then Exit Sub
    target = AskTarget(BaseName() & IIf(live = vbYes, " portable", " values"), ANY_BOOK)
    If target <> "" Then Finish Ask("hand_off", Array(TakeSnapshot(), target, live = vbNo)), ""
End Sub

' Have Python write a changed copy of the open workbook, and open that.
Private Sub CopyBy(ByVal action As String, ByVal ending As String)
    Dim target As String
    target = AskTarget(BaseName() & ending, ANY_BOOK)
    If target <> "" Then Finish Ask(action, Array(TakeSnapshot(), target)), target
End Sub

Private Sub ImportRecord()
    Dim record As Variant, target As String
    record = Application.GetOpenFilename(ANY_RECORD, , "Import record")
    If VarType(record) = vbBoolean Then Exit Sub
    target = AskTarget(BaseName() & " with record", ANY_BOOK)
    If target <> "" Then AskAboutRecords "import_record", record, target
End Sub

Private Function AskFolder(ByVal title As String) As String
    Dim picker As Object
    Set picker = Application.FileDialog(FOLDER_PICKER)
    picker.Title = title
    If picker.Show() <> 0 Then AskFolder = picker.SelectedItems(1)
End Function

Private Sub WriteMotions()
    Dim folder As String
    folder = AskFolder("Write motions: any that the folder holds are replaced")
    If folder <> "" Then Finish Ask("write_motions", Array(TakeSnapshot(), folder)), ""
End Sub

Private Sub SelectRecords()
    Dim folder As String, target As String
    folder = AskFolder("Select records: the folder that holds the candidates")
    If folder = "" Then Exit Sub
    target = AskTarget(BaseName() & " with suite", ANY_BOOK)
    If target <> "" Then AskAboutRecords "select_records", folder, target
End Sub

' Where a file leaves something out, Python replies with the option's name and a question.
Private Sub AskAboutRecords(ByVal action As String, ByVal records As String, ByVal target As String)
    Dim reply As Variant, units As String, dt As String, layout As String, answer As String
    TakeSnapshot
    Do
        reply = Ask(action, Array(snapshot, records, target, units, dt, layout))
        If reply(0) = "done" Or reply(0) = "failed" Then
            Finish reply, target
            Exit Do
        End If
        answer = InputBox(reply(1), BOX_TITLE)
        Select Case reply(0)
            Case "units": units = answer
            Case "dt": dt = answer
            Case Else: layout = answer
        End Select
    Loop While answer <> ""
End Sub

Private Sub ShowHelp()
    Dim reply As Variant
    reply = Ask("help_page", Array(Files().GetSpecialFolder(TEMPORARY_FOLDER).Path))
    If reply(0) = "done" Then ThisWorkbook.FollowHyperlink reply(1) Else Finish reply, ""
End Sub

' Python replies with a status and a message.
Private Function Ask(ByVal action As String, ByVal arguments As Variant) As Variant
    Dim why As String
    On Error GoTo failed
    Ask = AskPython("xl_trifunac.hosts.excel.ribbon", action, arguments)
    Exit Function
failed:
    why = Err.Description
    Ask = Array("failed", "Python did not answer. Run " & DoctorCommand() & vbLf & vbLf & why)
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

' VBA's own file statements know only the letters of the system's code page.
Private Function Files() As Object
    Set Files = CreateObject("Scripting.FileSystemObject")
End Function

' A local copy holds unsaved changes too, and works for a workbook that lives on OneDrive.
Private Function TakeSnapshot() As String
    snapshot = Files().BuildPath(Files().GetSpecialFolder(TEMPORARY_FOLDER).Path, Files().GetTempName())
    Application.Calculate
    ActiveWorkbook.SaveCopyAs snapshot
    TakeSnapshot = snapshot
End Function

Private Sub DropSnapshot()
    On Error Resume Next
    If snapshot <> "" Then Files().DeleteFile snapshot
    snapshot = ""
End Sub

' Excel cannot open two workbooks of one name, even from different folders.
Private Function IsOpen(ByVal fileName As String) As Boolean
    Dim book As Workbook
    For Each book In Application.Workbooks
        If StrComp(book.Name, fileName, vbTextCompare) = 0 Then IsOpen = True
    Next book
End Function

Private Function AskTarget(ByVal stem As String, ByVal kinds As String) As String
    Dim chosen As Variant, suggestion As String, number As Long
    suggestion = stem & ".xlsx"
    number = 1
    Do While IsOpen(suggestion)
        number = number + 1
        suggestion = stem & " " & number & ".xlsx"
    Loop
    chosen = Application.GetSaveAsFilename(suggestion, kinds)
    If VarType(chosen) = vbBoolean Then Exit Function
    If InStr(chosen, "://") > 0 Then Err.Raise 1000, , "choose a folder on this computer, not a web address."
    If IsOpen(Files().GetFileName(chosen)) Then Err.Raise 1000, , "a workbook of that name is open. Choose another."
    If Files().FileExists(chosen) Then
        If MsgBox(chosen & " exists. Replace it?", vbYesNo + vbExclamation, BOX_TITLE) = vbNo Then Exit Function
    End If
    AskTarget = chosen
End Function
