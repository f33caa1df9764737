Option Explicit
Option Private Module

Private described As Boolean

' Excel refuses wizard help while no workbook is visible. So this is tried at start-up, and again whenever
' the ribbon is drawn or used.
Public Sub DescribeOnce()
    If described Then Exit Sub
    On Error GoTo later
    DescribeFunctions
    described = True
later:
    ThisWorkbook.Saved = True
End Sub

Private Sub Describe(ByVal functionName As String, ByVal summary As String, ByVal helps As Variant)
    Application.MacroOptions Macro:="'" & ThisWorkbook.Name & "'!" & functionName, Description:=summary, _
        Category:="Trifunac strong motion", ArgumentDescriptions:=helps
End Sub

Private Sub DescribeFunctions()
'DESCRIPTIONS
End Sub
